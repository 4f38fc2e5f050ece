-- Which master key seals. The ring has every key that this database has had, sealed under that one.
create table master_key (
    only_row   boolean primary key default true check (only_row),
    key_id     text        not null,
    ring       text        not null,
    -- Until then, a replica may still commit what it sealed under an earlier key.
    settles_at timestamptz not null,
    -- No stored value is under an earlier key.
    resealed   boolean     not null
);

-- When a running replica last had this key as vesper.master-key. A new key waits until the others are gone.
create table master_key_in_use (
    key_id  text primary key,
    seen_at timestamptz not null
);
