package org.vesper.e2e.lifecycle.call;

/** What a call is judged by. The third promise has two halves, so that each is seen to be tested. */
public enum Rule {
    /** At stake when a persona that lists the call cannot sign it. */
    SHAKEN("Never worse than SHAKEN"),
    /** At stake within the bound after other authority in the group has ended. */
    BYSTANDER("No bystander"),
    /** At stake in the first call that must lack what earlier calls showed. */
    ENDING("Nothing outlives its grounds"),
    /** At stake in the first call that must show again what was lost. It holds for new authority too. */
    RETURN("Authority that comes back is in use");

    private final String title;

    Rule(String title) {
        this.title = title;
    }

    @Override
    public String toString() {
        return title;
    }
}
