-- A block that a port has split. Its id still stands for what its RespOrg has of it.
create table split_allocation (
    id           text primary key,
    resp_org     text        not null,
    first_number bigint      not null,
    last_number  bigint      not null,
    split_at     timestamptz not null
);

create table withdrawn_allocation (
    resp_org     text        not null,
    first_number bigint      not null,
    last_number  bigint      not null,
    withdrawn_at timestamptz not null
);
create index on withdrawn_allocation (resp_org, withdrawn_at);

create index on port (ported_at, id);

create table ordered_revocation (
    certificate     text primary key,
    key_compromised boolean     not null,
    ordered_at      timestamptz not null
);
