-- A row if any date of run $run was kept because a later run was to redo it.
SELECT 1 FROM stored_headlines WHERE run_id = $run::INTEGER AND NOT reported LIMIT 1
