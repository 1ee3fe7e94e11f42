select * from {{ input_table('official') }}
