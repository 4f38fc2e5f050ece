-- Migrations are numbered RELEASE.MODULE, so that those of the platform and of a service share one order.
create table idempotent_request (
    id         text primary key,
    request    text        not null,
    answer     text        not null,
    created_at timestamptz not null
);
create index on idempotent_request (created_at);
