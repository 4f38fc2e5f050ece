package org.vesper.platform.page;

import java.util.List;
import java.util.Set;

/** A service's own pages. The first is its home. */
public record Menu(List<Link> links) {
    /** A page with no roles is public. */
    public record Link(String title, String path, Set<String> roles) {
        public static Link to(String title, String path, String... roles) {
            return new Link(title, path, Set.of(roles));
        }
    }

    public static Menu of(Link... links) {
        return new Menu(List.of(links));
    }
}
