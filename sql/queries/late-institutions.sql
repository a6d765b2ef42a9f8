-- The institutions whose prices come late: each of their last two before $date was stored by a run
-- of its own, after the run that first had some other price for that day.
WITH arrivals AS (
  SELECT institution_key, date, min(run_id) AS run_id
  FROM stored_prices
  WHERE date BETWEEN $date::DATE - 14 AND $date::DATE - 1
    AND coalesce(price, market_cap, equity_return) IS NOT NULL
  GROUP BY ALL
),
latest AS (
  SELECT institution_key, run_id, run_id > min(run_id) OVER (PARTITION BY date) AS is_late
  FROM arrivals
  QUALIFY row_number() OVER (PARTITION BY institution_key ORDER BY date DESC) <= 2
)
SELECT institution
FROM latest JOIN stored_institution_keys USING (institution_key)
GROUP BY institution
HAVING count(DISTINCT run_id) FILTER (is_late) = 2
