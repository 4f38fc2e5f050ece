package org.vesper.numberingadmin.trustlist;

import jakarta.inject.Singleton;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.crypto.Jws;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.trust.TrustList;

/** The administrator's own view of the trust list: what is in its database, read again only when that changes. */
@Singleton
class PublishedTrust implements TrustSource {
    private final PublishedLists lists;
    private volatile @Nullable TrustList last;

    PublishedTrust(PublishedLists lists) {
        this.lists = lists;
    }

    @Override
    public Optional<TrustList> held() {
        TrustList known = last;
        Optional<TrustList> changed = lists.newest()
                .filter(signed -> known == null || signed.seq() != known.seq())
                .map(signed -> Json.read(Jws.parse(signed.jws()).payload(), TrustList.class));
        changed.ifPresent(list -> last = list);
        return changed.or(() -> Optional.ofNullable(known));
    }

    @Override
    public TrustList current() {
        return held().orElseThrow(TrustListResource::nonePublished);
    }

    @Override
    public TrustList latest() {
        return current();
    }
}
