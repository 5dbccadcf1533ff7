"""Static pools: completes a triangle of vintages by age, and sums up what it shows."""
