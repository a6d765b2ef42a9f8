-- The $dates' headlines as the runs before $run left them.
SELECT run_id AS "runId", reported, date, {{basis}} AS basis, part, name, institution, rank, value
FROM stored_headlines
SEMI JOIN {{part report-dates}} USING (date)
WHERE run_id < $run::INTEGER
ORDER BY date, run_id, part, rank, name, institution
