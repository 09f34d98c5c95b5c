package dev.beatwire.tests.endtoend;

import dev.beatwire.tests.support.Postgres;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;

/** A cardiocenter on each database, started when a test first asks for it. */
final class UploadSites {
    enum Store {
        SQLITE,
        POSTGRES
    }

    private final Map<Store, UploadSite> sites = new EnumMap<>(Store.class);
    private final Path folder;
    private Postgres postgres;

    UploadSites(Path folder) {
        this.folder = folder;
    }

    UploadSite on(Store store) throws Exception {
        if (store == Store.POSTGRES && postgres == null) {
            postgres = new Postgres(folder);
        }
        if (!sites.containsKey(store)) {
            String setting = store == Store.SQLITE ? "" : "db.url = " + postgres.url();
            sites.put(store, new UploadSite(folder.resolve(store.name() + "-site"), setting));
        }
        return sites.get(store);
    }

    void close() throws Exception {
        sites.values().forEach(UploadSite::close);
        if (postgres != null) {
            postgres.close();
        }
    }
}
