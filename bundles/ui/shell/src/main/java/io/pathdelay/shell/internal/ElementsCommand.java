package io.pathdelay.shell.internal;

import io.pathdelay.core.text.Text;
import io.pathdelay.core.view.Tree;
import io.pathdelay.dictionary.Catalogue;
import io.pathdelay.dictionary.Dictionary;
import io.pathdelay.dictionary.Element;
import io.pathdelay.dictionary.ElementId;
import io.pathdelay.dictionary.Profile;
import io.pathdelay.shell.PathDelayCommand;
import io.pathdelay.shell.ReportCommand;
import io.pathdelay.shell.Table;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

/** {@code pathdelay:elements}. */
@Service
@Command(
        scope = PathDelayCommand.SCOPE,
        name = "elements",
        description = "Lists the IPFIX information elements that are understood, or the exporter profiles.")
public final class ElementsCommand extends ReportCommand {
    @Option(
            name = "--profiles",
            aliases = "-p",
            description = "List the exporter profiles, with the elements in which each sends delay")
    private boolean profiles;

    @Argument(
            name = "words",
            multiValued = true,
            description = "Show only the lines that have all these words, like delay or 530")
    private @Nullable List<String> words;

    @Override
    protected void run() throws IOException {
        List<String> wanted = withoutOptions(words);
        Catalogue catalogue = service(Dictionary.class).catalogue();
        if (profiles) {
            list(
                    "profiles",
                    catalogue.profiles().stream().map(ElementsCommand::profile).toList(),
                    wanted);
        } else {
            list(
                    "elements",
                    catalogue.elements().stream()
                            .map(element -> element(element, catalogue))
                            .toList(),
                    wanted);
        }
    }

    private void list(String what, List<Tree> all, List<String> wanted) throws IOException {
        List<Tree> found = all.stream().filter(line -> hasAll(line, wanted)).toList();
        Table table = new Table();
        all.stream().limit(1).forEach(first -> first.toMap().keySet().forEach(table::left));
        found.forEach(line -> table.row(line.toMap().values().toArray()));
        show(() -> new Tree().put(what, found), () -> table, () -> table.print(out()));
        if (found.isEmpty()) {
            remark("None of the " + all.size() + " " + what + " matches.");
        }
    }

    private static boolean hasAll(Tree line, List<String> wanted) {
        String text = line.toMap().values().stream()
                .filter(Objects::nonNull)
                .map(String::valueOf)
                .collect(Collectors.joining(" "))
                .toLowerCase(Locale.ROOT);
        return wanted.stream().allMatch(word -> text.contains(word.toLowerCase(Locale.ROOT)));
    }

    private static Tree element(Element element, Catalogue catalogue) {
        Element.Metric metric = element.metric();
        return new Tree()
                .put("id", element.id())
                .put("name", element.name())
                .put("type", element.type())
                .put("role", element.role() == null ? delayRole(element.id(), catalogue) : element.role())
                .put("origin", element.origin())
                .put("metricId", metric == null ? null : metric.id())
                .put("metric", metric == null ? null : metric.name());
    }

    private static @Nullable String delayRole(ElementId id, Catalogue catalogue) {
        return catalogue.profiles().stream().anyMatch(profile -> profile.carriesDelay(id)) ? "delay" : null;
    }

    private static Tree profile(Profile profile) {
        Tree tree = new Tree().put("name", profile.name());
        for (Profile.Statistic statistic : Profile.Statistic.values()) {
            List<Profile.DelayElement> elements = profile.delayElements().getOrDefault(statistic, List.of());
            tree.put(
                    Text.camelCase(statistic),
                    elements.isEmpty()
                            ? null
                            : elements.stream().map(String::valueOf).collect(Collectors.joining(", ")));
        }
        return tree.put("origin", profile.origin()).put("description", profile.description());
    }
}
