-- Release 1 leaves these out. Its applications count as proved when they were submitted, and as holding all their numbers.
alter table application
    add column proved_at      timestamptz,
    -- The bounds of its numbers, by which a port passes over the applications that it cannot concern.
    add column lowest_number  bigint,
    add column highest_number bigint,
    -- Which of its numbers the entity holds, as JSON. It is null until one of them changes hands.
    add column holdings       text,
    -- How often it has lost an alternate number.
    add column revision       integer not null default 0;
create index on application (resp_org) where status in ('PENDING', 'APPROVED');

-- Proofs from before ended_at no longer count for these numbers. A null RespOrg or entity stands for any.
create table proof_cutoff (
    resp_org     text,
    entity       text,
    first_number bigint      not null,
    last_number  bigint      not null,
    ended_at     timestamptz not null
);
create index on proof_cutoff (ended_at);
