-- A row for each event of the $dates, or else one for the date.
FROM result_watch_days
SEMI JOIN {{part report-dates}} USING (date)
LEFT JOIN result_watch_events USING (date)
ORDER BY date
