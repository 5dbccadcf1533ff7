# What only a tape says of each loan. An empty text is "unknown", and an empty figure not applicable.

loan_obligor:
  title: Obligor of each loan, from the tape's obligor column
  input: text
  by: loan
  section: pool.columns.obligor

loan_region:
  title: Region of each obligor, from the tape's region column
  input: text
  by: loan
  section: pool.columns.region

tape_score:
  title: The tape's score column, with -1 where it is empty
  input: number
  by: loan
  section: pool.columns.score

loan_score:
  title: Credit score of each obligor
  source: The deal's documents
  unit: number
  formula: if(tape_score >= 0, tape_score, na)

loan_originator:
  title: Originator of each loan, from the tape's originator column
  input: text
  by: loan
  section: pool.columns.originator

loan_make:
  title: Make of each vehicle, from the tape's make column
  input: text
  by: loan
  section: pool.columns.make

loan_model:
  title: Model of each vehicle, after its make, from the tape's model column
  input: text
  by: loan
  section: pool.columns.model

loan_new_or_used:
  title: Whether each vehicle was new or used, from the tape's new_or_used column
  input: text
  by: loan
  section: pool.columns.new_or_used

loan_vehicle_type:
  title: Type of each vehicle, from the tape's vehicle_type column
  input: text
  by: loan
  section: pool.columns.vehicle_type

tape_vehicle_value:
  title: The tape's vehicle_value column, with -1 where it is empty
  input: money
  by: loan
  section: pool.columns.vehicle_value

loan_vehicle_value:
  title: Value of each vehicle
  source: The deal's documents
  unit: money
  formula: if(tape_vehicle_value >= 0, tape_vehicle_value, na)

tape_original_term:
  title: The tape's original_term column, with -1 where it is empty
  input: months
  by: loan
  section: pool.columns.original_term

loan_original_term:
  title: Original term of each loan
  source: The deal's documents
  unit: months
  formula: if(tape_original_term >= 0, tape_original_term, na)

tape_days_past_due:
  title: The tape's days_past_due column, with -1 where it is empty
  input: number
  by: loan
  section: pool.columns.days_past_due

loan_days_past_due:
  title: Days that each loan is past due
  source: The deal's documents
  unit: number
  formula: if(tape_days_past_due >= 0, tape_days_past_due, na)

tape_discount_rate:
  title: The tape's discount_rate column, with -100% where it is empty
  input: rate
  by: loan
  section: pool.columns.discount_rate
