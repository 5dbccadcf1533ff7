format: 1
id: flows
title: Invented criteria that run the cash flows
effective: 2020-01-01
scale: sp
outputs: [lost, life]
