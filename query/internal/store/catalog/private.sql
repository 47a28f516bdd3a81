-- Tables that a store has for its own use, and that the manual does not list. They are written as in tables.sql.

-- One row per input file, from which every other table can be rebuilt. No column is ever changed or removed.
CREATE TABLE source_files (
  design TEXT,
  file TEXT,
  is_library BOOLEAN, -- Whether it is the library of another file.
  library TEXT, -- The file of an IDF board's library.
  encoding TEXT, -- The encoding that the user named.
  units TEXT, -- The units that the user named.
  size INTEGER, -- [bytes] Size of the file as given.
  data BLOB, -- One or more zstd frames.
  claimed_by TEXT, -- The format that claimed the design's files from a listing.
  member_path TEXT, -- A claimed file's path within its design.
  member_role TEXT, -- The role of a claimed file, as its format names it.
  settings TEXT -- The format's own options that the user gave, on the design's first row.
);
