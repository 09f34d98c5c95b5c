package dev.beatwire.analysis.training;

import dev.beatwire.analysis.classes.RecordClass;
import java.util.Arrays;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import libsvm.svm;
import org.tribuo.ImmutableFeatureMap;
import org.tribuo.MutableDataset;
import org.tribuo.classification.Label;
import org.tribuo.classification.LabelFactory;
import org.tribuo.impl.ArrayExample;
import org.tribuo.provenance.SimpleDataSourceProvenance;

/** Hands values to Tribuo, which knows columns by name, and keeps it from chattering. */
final class Tribuo {
    /** Held, because a logger that is collected forgets its level. */
    private static final Logger LOG = Logger.getLogger("org.tribuo");

    private static final LabelFactory LABELS = new LabelFactory();

    static {
        LOG.setLevel(Level.SEVERE);
        svm.svm_set_print_string_function(line -> {});
    }

    private Tribuo() {}

    static MutableDataset<Label> dataset(List<double[]> rows, List<RecordClass> classes) {
        MutableDataset<Label> dataset = new MutableDataset<>(new SimpleDataSourceProvenance("windows", LABELS), LABELS);
        for (int i = 0; i < rows.size(); i++) {
            dataset.add(example(new Label(classes.get(i).key()), rows.get(i)));
        }
        return dataset;
    }

    static ArrayExample<Label> example(Label label, double[] values) {
        String[] names = new String[values.length];
        Arrays.setAll(names, Integer::toString);
        return new ArrayExample<>(label, names, values);
    }

    static int column(ImmutableFeatureMap features, int id) {
        return Integer.parseInt(features.get(id).getName());
    }
}
