create table enrolment (
    id       text primary key,
    resp_org text not null,
    name     text not null
);
create index on enrolment (resp_org, id);

-- A number is stored as the integer of its E.164 digits, none of which start with 0.
create table assignment (
    id           text primary key,
    resp_org     text        not null,
    entity       text        not null references enrolment,
    first_number bigint      not null,
    last_number  bigint      not null,
    since        timestamptz not null,
    exclude using gist (int8range(first_number, last_number, '[]') with &&)
);
create index on assignment (resp_org, id);
create index on assignment (entity, id);
create index on assignment (first_number);
