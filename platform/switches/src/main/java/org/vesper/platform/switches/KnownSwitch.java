package org.vesper.platform.switches;

/** A switch that the operator has configured. */
public record KnownSwitch(String name, String party, Conventions conventions) {}
