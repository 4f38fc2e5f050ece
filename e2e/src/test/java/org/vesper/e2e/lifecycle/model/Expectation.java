package org.vesper.e2e.lifecycle.model;

/** What a call may show, and what it must. */
public interface Expectation {
    /** A valid token of the number's holder. */
    Belief token();

    /** That the certificate of that token was issued to this entity. */
    Belief holder(Entity entity);

    /** That the token has this claim, shown as vetted. */
    Belief claim(String claim, Vetting vetting);
}
