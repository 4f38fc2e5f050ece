package org.vesper.authservice.policy;

/** The levels of SHAKEN, from the one that says most. */
public enum Attestation {
    A,
    B,
    C
}
