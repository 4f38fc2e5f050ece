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
    sealed_key text not null,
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
