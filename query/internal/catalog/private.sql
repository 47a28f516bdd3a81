-- The bytes of each input file, from which every other table can be rebuilt.
-- Every release must be able to read this table, so its columns never change.
CREATE TABLE source_files (
  design TEXT,
  file TEXT,
  is_library BOOLEAN,
  library TEXT, -- The file of an IDF board's library.
  encoding TEXT, -- The options that it was read with.
  units TEXT,
  size INTEGER,
  data BLOB -- One zstd frame.
);
