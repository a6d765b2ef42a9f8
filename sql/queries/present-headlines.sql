-- The headlines of kept-headlines.sql as they are now, with no run.
WITH wanted AS (
  SELECT DISTINCT date, basis_key FROM stored_headlines
  SEMI JOIN {{part report-dates}} USING (date)
  WHERE run_id < $run::INTEGER
)
SELECT NULL AS "runId", NULL AS reported, date, {{basis}} AS basis, part, name, institution, rank, value
FROM {{part headline}}
ORDER BY date, part, rank, name, institution
