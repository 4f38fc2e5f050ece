package org.vesper.e2e.lifecycle.model;

/** A RespOrg or a Claim Agent. */
public final class Authority {
    public final Ground active = Ground.present();
    public final Ground safeKey = Ground.present();

    /** Only an agent has any. */
    public final Grounds<String> claimTypes = new Grounds<>();

    private final String label;

    Authority(String label) {
        this.label = label;
    }

    @Override
    public String toString() {
        return label;
    }
}
