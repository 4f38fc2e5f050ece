create table application (
    id            text primary key,
    claim_agent   text        not null,
    entity        text        not null,
    -- Who gave the proof, and the DER of its TNAuthList in base64.
    resp_org      text        not null,
    numbers       text        not null,
    sealed_claims text        not null,
    sealed_checks text        not null,
    status        text        not null,
    submitted_at  timestamptz not null,
    -- The reviewer's decision, as JSON.
    decision      text,
    expires_at    timestamptz,
    ended_because text
);
create index on application (claim_agent, id);
create index on application (entity, id);
create index on application (expires_at) where status = 'APPROVED';

create table hosted_content (
    id          text primary key,
    application text    not null references application,
    digest      text    not null,
    media_type  text    not null,
    body        bytea   not null,
    published   boolean not null
);
create index on hosted_content (digest);
create index on hosted_content (application);

-- The shapes of approved names, keyed so that private ones cannot be guessed from here.
create table name_shape (
    claim_agent text not null,
    shape       text not null,
    application text not null references application,
    entity      text not null,
    primary key (claim_agent, shape, application)
);
create index on name_shape (application);

-- The alternate numbers in open and approved applications, which last only as long as their assignment.
create table alternate_number (
    application text   not null references application,
    number      bigint not null,
    primary key (application, number)
);
create index on alternate_number (number);
