-- The fields of trends.ts, for the institutions $keys on the days $dates. The equity gap is given
-- only on $reportDates, since the table also keeps each earlier night's.
WITH wanted AS {{part report-dates}},
firms AS NOT MATERIALIZED (FROM result_merton WHERE list_contains($keys::INTEGER[], institution_key)),
days AS (
  SELECT
    date, row_number() OVER (ORDER BY date) AS t,
    min(if(date IN (FROM wanted), date, NULL)) OVER (ORDER BY date DESC) AS next_wanted
  FROM result_fingerprints WHERE stage = 'merton'
),
-- The returns from each wanted day to the next.
steps AS (
  SELECT
    next_wanted AS date, institution_key, count(*) AS days_known,
    sum(ln(greatest(1 + coalesce(equity_return, 0), 1e-9))) AS log_return
  FROM firms JOIN days USING (date)
  GROUP BY next_wanted, institution_key
),
prices AS (
  SELECT
    date, institution_key, sum(log_return) OVER past AS log_price,
    t - sum(days_known) OVER past AS days_missed
  FROM steps JOIN days USING (date)
  WINDOW past AS (PARTITION BY institution_key ORDER BY date)
),
signals AS (
  SELECT date, institution_key, min(blended_vol) AS blended_vol, min(fall) AS fall
  FROM result_pds SEMI JOIN wanted USING (date)
  WHERE list_contains($keys::INTEGER[], institution_key)
  GROUP BY ALL
),
gaps AS (
  SELECT date, institution_key, gap FROM result_equity_gaps
  WHERE list_contains($reportDates::INTEGER[], date - DATE '1970-01-01')
)
SELECT
  date, institution_key, equity, equity_vol, debt, rate, coalesce(beta, 'NaN'), asset_vol,
  coalesce(fx_rate, 1), coalesce(blended_vol, 'NaN'), coalesce(fall, 'NaN'),
  log_price, days_missed::DOUBLE, coalesce(gap, 'NaN')
FROM firms
JOIN prices USING (date, institution_key)
LEFT JOIN signals USING (date, institution_key)
LEFT JOIN gaps USING (date, institution_key)
