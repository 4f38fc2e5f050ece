-- Ids are compared byte by byte, which makes their indexes much cheaper to fill in an import.
create table enrolment (
    id        text collate "C" primary key,
    resp_org  text collate "C" not null,
    kind      text not null,
    name      text not null,
    reference text collate "C"
);
create index on enrolment (resp_org, id);
-- The reference comes first so that, in an import, most comparisons end at their first column.
create unique index on enrolment (reference, resp_org) where reference is not null;

-- A number is stored as the integer of its E.164 digits, none of which start with 0. A RespOrg's rows are changed only
-- under its lock, which is what keeps them from overlapping. Entities are never deleted.
create table assignment (
    resp_org     text collate "C" not null,
    first_number bigint           not null,
    last_number  bigint           not null,
    entity       text collate "C" not null,
    since        timestamptz      not null,
    primary key (resp_org, first_number)
);
create index on assignment (entity, first_number);

create table import_job (
    id         text primary key,
    resp_org   text        not null,
    report     text        not null,
    finished   boolean     not null,
    updated_at timestamptz not null
);

create table dispute_notice (
    resp_org text    not null,
    dispute  text    not null,
    revision integer not null,
    event    text    not null,
    primary key (resp_org, dispute)
);
