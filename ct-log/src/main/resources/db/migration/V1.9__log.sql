-- The key is named beside the tree, so one key can never sign two trees.
create table log_key (
    only_row      boolean primary key default true check (only_row),
    handle        text not null,
    -- Why the key may never sign again.
    frozen_reason text
);

create table entry (
    leaf_index bigint primary key,
    -- The same for every submission of one certificate.
    identity   bytea not null unique,
    leaf_hash  bytea not null,
    leaf_input bytea not null,
    extra_data bytea not null,
    sct        text  not null
);
create index on entry (leaf_hash);

create table subtree (
    level    integer not null,
    position bigint  not null,
    hash     bytea   not null,
    primary key (level, position)
);

create table tree_head (
    tree_size bigint primary key,
    signed_at bigint not null,
    root_hash bytea  not null,
    signature bytea  not null
);
