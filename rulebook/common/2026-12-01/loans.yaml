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

loan_score:
  title: Credit score of each obligor, from the tape's score column
  input: number
  by: loan
  section: pool.columns.score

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

loan_vehicle_value:
  title: Value of each vehicle, from the tape's vehicle_value column
  input: money
  by: loan
  section: pool.columns.vehicle_value

loan_original_term:
  title: Original term of each loan, from the tape's original_term column
  input: months
  by: loan
  section: pool.columns.original_term

loan_days_past_due:
  title: Days that each loan is past due, from the tape's days_past_due column
  input: number
  by: loan
  section: pool.columns.days_past_due

loan_discount_rate:
  title: Discount rate of each contract, from the tape's discount_rate column
  input: rate
  by: loan
  section: pool.columns.discount_rate
