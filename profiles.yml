vra203:
  target: local
  outputs:
    local:
      type: duckdb
      path: "{{ env_var('VRA203_WAREHOUSE', 'vra203.duckdb') }}"
      threads: 1
      config_options: &options
        autoinstall_known_extensions: false
        preserve_insertion_order: false
        memory_limit: 4GiB
        # Person files are read once or twice, which is too seldom to keep them warm.
        enable_external_file_cache: false
        # Only a national run reaches this, and so compresses its largest tables while the fits leave a core free.
        checkpoint_threshold: 200MB
    # The command line's. A nation's replicates would fit in one of DuckDB's usual row groups, which one core writes and
    # reads alone, and only an attached file can have smaller ones.
    command:
      type: duckdb
      path: ":memory:"
      database: vra203
      attach:
        - {path: vra203.duckdb, alias: vra203, options: {row_group_size: 16384}}
      settings: {search_path: vra203.main}
      threads: 1
      config_options:
        <<: *options
        # Trying these on the work tables takes time and saves little space.
        disabled_compression_methods: fsst,zstd,alprd
        # What spills can hold person records, so it stays in the work folder.
        temp_directory: spill
