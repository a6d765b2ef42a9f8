-- The exits in distress and the jumps. A firm whose prices stopped and then resumed did not exit.
-- One that was halted and then went into resolution exited once, on the first of those days.
SELECT date, kind, institution
FROM result_watch_events AS event
WHERE kind IN ('distressed-exit', 'system-jump') AND date <= $date::DATE
  AND NOT EXISTS (
    FROM result_merton AS later JOIN stored_institution_keys AS firm USING (institution_key)
    WHERE event.cause IN ('halt', 'no-prices') AND firm.institution = event.institution
      AND later.date BETWEEN event.date AND $date::DATE AND equity_return IS NOT NULL
  )
QUALIFY kind = 'system-jump' OR date = min(date) OVER (PARTITION BY institution)
ORDER BY date, kind, institution
