create table participant (
    id        text primary key,
    kind      text    not null,
    suspended boolean not null,
    record    text    not null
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

create table known_entity (
    id       text primary key,
    resp_org text not null references participant
);

create table tie (
    id           text primary key,
    entity       text        not null references known_entity,
    resp_org     text        not null references participant,
    first_number bigint      not null,
    last_number  bigint      not null,
    since        timestamptz not null,
    exclude using gist (int8range(first_number, last_number, '[]') with &&)
);

create index on tie (first_number);

create table published_list (
    seq bigint primary key,
    jws text not null
);
