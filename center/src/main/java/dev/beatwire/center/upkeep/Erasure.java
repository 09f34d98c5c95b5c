package dev.beatwire.center.upkeep;

import dev.beatwire.center.patient.Patients;
import dev.beatwire.center.patient.Recorders;
import dev.beatwire.center.store.Database;
import dev.beatwire.center.study.Studies;
import dev.beatwire.center.upload.Uploads;
import java.util.List;

/** Erases a patient. Only their number stays, in the audit log. */
public final class Erasure {
    private Erasure() {}

    /** Their recorder becomes nobody's, and whatever it still sends of their time is acknowledged and dropped. */
    public static void erase(Database database, long patient, long nowMs) {
        record Owned(long recordingId, long fromMs, long toMs) {}
        // A piece at a time; the patient's row would take them along, but in one long transaction.
        Studies.deleteAllOf(database, patient);
        Uploads.deleteAllOf(database, patient);
        database.change(sql -> {
            List<String> recorders =
                    sql.list(String.class, "SELECT DISTINCT recorder_id FROM wearing WHERE patient_id = ?", patient);
            // In ingest's order.
            recorders.stream().sorted().forEach(sql::lockRecorder);
            String worn = Patients.details(sql, patient).recorder();
            if (worn != null) {
                Recorders.move(sql, worn, null, nowMs);
            }
            for (Owned part : sql.list(Owned.class, "SELECT * FROM part WHERE patient_id = ?", patient)) {
                Stretches.erase(sql, part.recordingId, part.fromMs, part.toMs);
            }
            // Nobody can tell whose these are.
            recorders.forEach(recorder -> sql.update("DELETE FROM rejected_message WHERE recorder_id = ?", recorder));
            sql.update("UPDATE part SET patient_id = NULL, erased = TRUE WHERE patient_id = ?", patient);
            sql.update("UPDATE wearing SET patient_id = NULL, erased = TRUE WHERE patient_id = ?", patient);
            sql.update("DELETE FROM alert WHERE patient_id = ?", patient);
            sql.update("DELETE FROM template WHERE patient_id = ?", patient);
            sql.update("DELETE FROM patient WHERE id = ?", patient);
        });
        database.scrub();
    }
}
