"""Two official lists side by side: who was added, dropped and kept. It needs no run and no dbt."""
