/**
 * Applied in order; a database's format version is how many it has had. A released one never changes, not by a
 * space: a run file is imported only if its schema is this text.
 */
export const migrations: readonly string[] = [
  `
  CREATE TABLE experiments (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    created_at TEXT NOT NULL,
    factors TEXT NOT NULL,
    workers INTEGER,
    status TEXT NOT NULL DEFAULT 'paused',
    error TEXT,
    is_automatic INTEGER NOT NULL DEFAULT 0,
    resumed_at INTEGER,
    done_before REAL,
    owner_token TEXT,
    owner_host TEXT,
    owner_pid INTEGER,
    owner_seen_at INTEGER
  ) STRICT;

  CREATE TABLE experiment_runs (
    run INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    experiment INTEGER NOT NULL REFERENCES experiments ON DELETE CASCADE,
    position INTEGER NOT NULL,
    variant TEXT NOT NULL,
    has_left_queue INTEGER NOT NULL DEFAULT 0
  ) STRICT;
  CREATE INDEX runs_by_experiment ON experiment_runs (experiment, has_left_queue);

  CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    created_at TEXT NOT NULL,
    seed INTEGER NOT NULL,
    project_file TEXT NOT NULL,
    objectives TEXT NOT NULL,
    is_pareto INTEGER NOT NULL,
    search TEXT NOT NULL,
    stop TEXT NOT NULL,
    status TEXT NOT NULL,
    reason TEXT,
    error TEXT,
    generations INTEGER NOT NULL DEFAULT 0,
    individuals INTEGER NOT NULL DEFAULT 0,
    evaluations INTEGER NOT NULL DEFAULT 0,
    cache_hits INTEGER NOT NULL DEFAULT 0,
    failures INTEGER NOT NULL DEFAULT 0,
    seconds REAL NOT NULL DEFAULT 0,
    digest TEXT NOT NULL DEFAULT '',
    leader INTEGER,
    best_fitness TEXT,
    evaluator_fingerprint TEXT,
    revision INTEGER NOT NULL DEFAULT 0,
    bytes INTEGER NOT NULL DEFAULT 0,
    note TEXT NOT NULL DEFAULT '',
    deleted_at TEXT,
    pruned_before INTEGER NOT NULL DEFAULT 0,
    forked_from INTEGER,
    forked_at INTEGER,
    is_imported INTEGER NOT NULL DEFAULT 0,
    owner_token TEXT,
    owner_host TEXT,
    owner_pid INTEGER,
    owner_seen_at INTEGER
  ) STRICT;

  CREATE TABLE run_tags (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    tag TEXT NOT NULL,
    PRIMARY KEY (run, tag)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE run_projects (
    run INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    source TEXT NOT NULL
  ) STRICT;

  CREATE TABLE run_plugins (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    name TEXT NOT NULL,
    source TEXT NOT NULL,
    PRIMARY KEY (run, name)
  ) STRICT;

  CREATE TABLE run_columns (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    position INTEGER NOT NULL,
    name TEXT NOT NULL,
    is_target INTEGER NOT NULL,
    class_of TEXT,
    digest TEXT NOT NULL,
    numbers BLOB NOT NULL,
    PRIMARY KEY (run, position)
  ) STRICT;

  CREATE TABLE given_genomes (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    position INTEGER NOT NULL,
    genome BLOB NOT NULL,
    PRIMARY KEY (run, position)
  ) STRICT;

  CREATE TABLE checkpoints (
    run INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    checksum INTEGER NOT NULL,
    state TEXT NOT NULL
  ) STRICT;

  CREATE TABLE settings_changes (
    id INTEGER PRIMARY KEY,
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    time TEXT NOT NULL,
    generation INTEGER NOT NULL,
    setting TEXT NOT NULL,
    old_value TEXT NOT NULL,
    new_value TEXT NOT NULL
  ) STRICT;

  CREATE TABLE generations (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    generation INTEGER NOT NULL,
    individuals INTEGER NOT NULL,
    evaluations INTEGER NOT NULL,
    cache_hits INTEGER NOT NULL,
    failures INTEGER NOT NULL,
    seconds REAL NOT NULL,
    leader INTEGER NOT NULL,
    best INTEGER NOT NULL,
    gauges TEXT,
    PRIMARY KEY (run, generation)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX generations_by_evaluations ON generations (run, evaluations);

  CREATE TABLE generation_fitness (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    generation INTEGER NOT NULL,
    objective INTEGER NOT NULL,
    best_so_far REAL,
    best REAL,
    worst REAL,
    mean REAL,
    lower_quartile REAL,
    median REAL,
    upper_quartile REAL,
    PRIMARY KEY (run, generation, objective)
  ) STRICT, WITHOUT ROWID;

  -- Small columns come first: SQLite then reads them without touching the genomes.
  CREATE TABLE blocks (
    id INTEGER PRIMARY KEY,
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    first_id INTEGER NOT NULL,
    last_id INTEGER NOT NULL,
    first_generation INTEGER NOT NULL,
    last_generation INTEGER NOT NULL,
    head_checksum INTEGER NOT NULL,
    genomes_checksum INTEGER NOT NULL,
    digest TEXT NOT NULL,
    kept BLOB,
    operator_names TEXT NOT NULL,
    generations BLOB NOT NULL,
    operators BLOB NOT NULL,
    parents BLOB NOT NULL,
    scores BLOB NOT NULL,
    failures TEXT NOT NULL,
    measure_names TEXT NOT NULL,
    measures BLOB NOT NULL,
    genome_lengths BLOB NOT NULL,
    genomes BLOB NOT NULL
  ) STRICT;
  CREATE INDEX blocks_by_id ON blocks (run, last_id);
  CREATE INDEX blocks_by_generation ON blocks (run, last_generation);

  CREATE TABLE evaluations (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    text_hash BLOB NOT NULL,
    generation INTEGER NOT NULL,
    calls INTEGER NOT NULL,
    measures TEXT,
    failure TEXT,
    output TEXT NOT NULL,
    error_output TEXT NOT NULL,
    asks_to_stop INTEGER NOT NULL
  ) STRICT;
  CREATE UNIQUE INDEX evaluations_by_text ON evaluations (run, text_hash, generation);
  CREATE INDEX evaluations_by_generation ON evaluations (run, generation);

  CREATE TABLE pictures (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    text_hash BLOB NOT NULL,
    generation INTEGER NOT NULL,
    type TEXT CHECK (type IN ('image/svg+xml', 'image/png', 'image/jpeg')),
    content BLOB NOT NULL
  ) STRICT;
  CREATE UNIQUE INDEX pictures_by_text ON pictures (run, text_hash, generation);

  CREATE TABLE log (
    id INTEGER PRIMARY KEY,
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    time TEXT NOT NULL,
    generation INTEGER NOT NULL,
    level TEXT NOT NULL,
    message TEXT NOT NULL,
    details TEXT NOT NULL,
    individual INTEGER
  ) STRICT;
  CREATE INDEX log_by_run ON log (run);

  CREATE TABLE notes (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    individual INTEGER NOT NULL,
    is_starred INTEGER NOT NULL,
    note TEXT NOT NULL,
    PRIMARY KEY (run, individual)
  ) STRICT;

  CREATE TABLE newcomers (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    generation INTEGER NOT NULL,
    parent INTEGER NOT NULL,
    operator TEXT NOT NULL,
    genome BLOB NOT NULL
  ) STRICT;

  CREATE TABLE run_fleets (
    run INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    state TEXT NOT NULL
  ) STRICT;

  CREATE TABLE redis_setting (id INTEGER PRIMARY KEY CHECK (id = 1), url TEXT NOT NULL, ca_file TEXT NOT NULL) STRICT;
  CREATE TABLE ratings (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    generation INTEGER NOT NULL,
    individual INTEGER NOT NULL,
    stars INTEGER NOT NULL,
    PRIMARY KEY (run, generation, individual)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE breedings (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    generation INTEGER NOT NULL,
    gallery INTEGER NOT NULL,
    stray REAL NOT NULL,
    parents TEXT NOT NULL,
    PRIMARY KEY (run, generation)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE recent_projects (file TEXT PRIMARY KEY, name TEXT NOT NULL, opened_at TEXT NOT NULL) STRICT;
  CREATE TABLE drafts (file TEXT PRIMARY KEY, source TEXT NOT NULL, base TEXT) STRICT;
  CREATE TABLE consents (fingerprint TEXT PRIMARY KEY, agreed_at TEXT NOT NULL) STRICT;
  `,
]
