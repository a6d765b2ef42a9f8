-- The members of any basis. The report's queries give the date, a basis and then the fields of packed-rows.ts.
WITH members AS (
  SELECT DISTINCT date, institution_key FROM result_members SEMI JOIN {{part report-dates}} USING (date)
),
figures AS (
  FROM result_merton SEMI JOIN members USING (date, institution_key) WHERE distance_to_default IS NOT NULL
),
signals AS (
  SELECT date, institution_key, min(blended_vol) AS blended_vol, min(fall) AS fall
  FROM result_pds SEMI JOIN members USING (date, institution_key) WHERE fall IS NOT NULL GROUP BY ALL
)
SELECT
  date, 0 AS basis_key, institution_key,
  coalesce(equity, 'NaN'), coalesce(equity_vol, 'NaN'), coalesce(debt, 'NaN'), coalesce(rate, 'NaN'),
  coalesce(beta, 'NaN'), coalesce(asset_value, 'NaN'), coalesce(asset_vol, 'NaN'), coalesce(distance_to_default, 'NaN'),
  coalesce(fx_rate, 1), coalesce(blended_vol, 'NaN'), coalesce(fall, 'NaN')
FROM members
LEFT JOIN figures USING (date, institution_key)
LEFT JOIN signals USING (date, institution_key)
ORDER BY date, institution_key
