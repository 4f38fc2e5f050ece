package org.vesper.resporg.entity;

import com.fasterxml.jackson.annotation.JsonProperty;

public enum EntityKind {
    @JsonProperty("business")
    BUSINESS,
    @JsonProperty("person")
    PERSON
}
