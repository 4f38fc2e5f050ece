create table participant (
    id              text primary key,
    kind            text not null,
    standing        text not null,
    record          text not null,
    retirements     text not null,
    next_retirement timestamptz
);

create table administrator_key (
    generation integer primary key,
    key_handle text not null,
    -- The previous key's signed word for this one.
    succession text,
    retires_at timestamptz
);

-- A number is stored as the integer of its E.164 digits, none of which start with 0.
create table allocation (
    id           text primary key,
    resp_org     text   not null references participant,
    first_number bigint not null,
    last_number  bigint not null,
    exclude using gist (int8range(first_number, last_number, '[]') with &&)
);
create index on allocation (resp_org, id);

create table port (
    id           text primary key,
    first_number bigint      not null,
    last_number  bigint      not null,
    loser        text        not null references participant,
    winner       text        not null references participant,
    ported_at    timestamptz not null
);
create index on port (loser, ported_at);

create table known_entity (
    id       text primary key,
    resp_org text not null
);

create table tie (
    resp_org     text        not null,
    first_number bigint      not null,
    last_number  bigint      not null,
    entity       text        not null,
    since        timestamptz not null,
    primary key (resp_org, first_number)
);

create table former_tie (
    resp_org text        not null,
    numbers  int8range   not null,
    entity   text        not null,
    since    timestamptz not null,
    until    timestamptz not null
);
create index on former_tie using gist (numbers);

create table published_list (
    seq bigint primary key,
    jws text not null
);

-- How far the monitor has come in one log. A log is known by its key, and the three documents are JSON.
create table followed_log (
    key_id      text primary key,
    participant text        not null,
    head        text,
    frontier    text        not null,
    -- The time of the newest head whose entries were all verified, or else when following began.
    fresh_at    timestamptz not null,
    fault       text
);

-- A certificate with numbers, by the first entry that has it.
create table sighting (
    position   bigint generated always as identity primary key,
    id         text        not null unique,
    log        text        not null,
    leaf_index bigint      not null,
    leaf       bytea       not null,
    ca         text,
    logged_at  timestamptz not null,
    -- When it is next compared with the ties; null once it has been.
    review_at  timestamptz
);
create index on sighting (logged_at);
create index on sighting (review_at) where review_at is not null;

create table sighted_numbers (
    sighting bigint    not null references sighting,
    numbers  int8range not null
);
create index on sighted_numbers using gist (numbers);
create index on sighted_numbers (sighting);

-- What the names in an entity's certificates look like, and for how long it has used each without a break.
create table sighted_name (
    shape       text        not null,
    entity      text        not null,
    certificate text        not null,
    since       timestamptz not null,
    until       timestamptz not null,
    primary key (shape, entity)
);

create table dispute (
    id        text primary key,
    kind      text not null,
    -- The same for every finding of one fault, so that it is raised once.
    cause     text not null,
    subject   text not null,
    state     text not null,
    resp_orgs varchar[] not null,
    finding   text not null,
    evidence  text not null,
    history   text not null
);
create unique index on dispute (kind, cause) where state <> 'CLEARED';
create index on dispute (subject);

create table watch (
    id         text primary key,
    party      text        not null,
    url        text        not null,
    created_at timestamptz not null,
    last_error text
);
create index on watch (party, id);

create table announcement (
    watch       text not null references watch on delete cascade,
    certificate text not null,
    primary key (watch, certificate)
);

create table webhook (
    id       text primary key,
    watch    text        not null references watch on delete cascade,
    notice   text        not null,
    attempts integer     not null,
    due_at   timestamptz not null
);
create index on webhook (due_at);
create index on webhook (watch);
