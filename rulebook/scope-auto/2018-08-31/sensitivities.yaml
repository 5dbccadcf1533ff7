sensitivity_default_shift:
  title: Rise in the mean default rate, in the standard test
  cite: Figure 4
  unit: rate
  value: 50%

sensitivity_recovery_shift:
  title: Fall in the recovery rate, in the standard test
  cite: Figure 4
  unit: rate
  value: 50%

default_shift:
  title: Rise in the mean default rate, as a share of itself
  note: The sensitivity test varies it.
  cite: §6
  unit: rate
  value: 0%

recovery_shift:
  title: Fall in the recovery rate, as a share of itself
  note: The sensitivity test and the break-even with no recoveries vary it.
  cite: §6
  unit: rate
  value: 0%

rating_at_higher_default:
  title: Rating when the mean default rate is raised
  note: A goal seek between equal bounds evaluates the rating at that one point.
  cite: [§6, Figure 4]
  unit: rating
  solve:
    vary: default_shift
    while: default_shift >= 0%
    between: [sensitivity_default_shift, sensitivity_default_shift]
    report: note_rating

rating_at_lower_recovery:
  title: Rating when the recovery rate is cut
  cite: [§6, Figure 4]
  unit: rating
  solve:
    vary: recovery_shift
    while: recovery_shift >= 0%
    between: [sensitivity_recovery_shift, sensitivity_recovery_shift]
    report: note_rating

default_sensitivity:
  title: Notches lost when the mean default rate is raised
  note: A note that falls below B is counted to B-, so it loses at least this many.
  cite: [§6, Figure 4]
  unit: number
  formula: note_rating - if_na(rating_at_higher_default, "B-")

recovery_sensitivity:
  title: Notches lost when the recovery rate is cut
  note: A note that falls below B is counted to B-, so it loses at least this many.
  cite: [§6, Figure 4]
  unit: number
  formula: note_rating - if_na(rating_at_lower_recovery, "B-")

suffers_no_loss:
  title: Whether the note loses nothing in any case, while the originator lasts
  cite: §6
  unit: flag
  formula: >
    all(all(path_loss[originator_state="solvent"] <= 0%, where=case_applies, over=stress_case), over=scenario)

break_even_default:
  title: Highest default rate at which the note loses nothing, under each rating's stresses
  note: Not applicable for a note that loses even with no defaults.
  cite: §6
  unit: rate
  solve:
    vary: trial_default
    while: suffers_no_loss
    between: [0%, 100%]
    steps: 10
    tolerance: 0.01%

break_even_default_no_recovery:
  title: The same with nothing recovered on defaults
  cite: §6
  unit: rate
  solve:
    vary: recovery_shift
    while: recovery_shift >= 0%
    between: [100%, 100%]
    report: break_even_default

base_rise:
  title: Rise in base_default, as a share of itself
  note: The headroom varies it.
  cite: §6
  unit: rate
  value: 0%

rating_headroom:
  title: How far base_default can rise while the note passes each rating
  note: The scenarios are held and only their probabilities move, so no cash flow is run again.
  assumption: The text has no such measure. The search stops at 300%.
  unit: rate
  solve:
    vary: base_rise
    while: passes
    hold: [scenario_default]
    between: [0%, 300%]
    steps: 4
    tolerance: 0.2%

headroom:
  title: How far base_default can rise before the note loses its rating
  cite: §6
  unit: rate
  formula: rating_headroom[rating=note_rating]
