using Edge.Core;
using Edge.Core.Drivers;
using Edge.Protocols;

namespace Edge.Daemon.Cli.Reference;

/// <summary>Writes docs/protocols.md from the control tables.</summary>
internal static class ProtocolManual
{
    private const string Introduction = """
        # Protocols, models and controls

        This page is generated from the control tables by `roomedge protocols --markdown`, and a test keeps it current.
        Every protocol is tested against frames from public manuals and against a simulator. None has run on a real display.
        For any other display, write a [definition file](custom-protocols.md).
        """;

    private const string Legend = """
        `model:` takes a profile's name, or the name of a related model; without it the first profile serves. A display may report
        other ranges or inputs than those below, and `capabilities` then has the true ones. Every protocol also has the service
        control `raw`.

        | Remark | Meaning |
        | --- | --- |
        | setup | an installer's setting, polled rarely |
        | service | needs `allow_service: true`, and is never offered in Home Assistant or on the page |
        | remembered | cannot be read; `state` has the last value that the display accepted |
        | stepped | the display only steps, so a number is reached by reading and stepping |
        | implementation | its bytes come from another project's code, not from a manual |
        | unconfirmed | no source confirms its bytes or their meaning |
        """;

    public static string Write() => string.Join(
        "\n\n", [Introduction, ProtocolFacts.Overview(id => $"[`{id}`](#{id})").ToMarkdown(), Legend, .. ProtocolCatalog.All.SelectMany(Section)]) + "\n";

    private static IEnumerable<string> Section(Protocol protocol)
    {
        yield return $"## {protocol.Id}";
        yield return $"{protocol.Title}. Profiles: {string.Join(", ", protocol.Models.Select(model => $"`{model}`"))}.\n"
            + $"Timing of the first: {ProtocolFacts.Timing(protocol, protocol.Models[0])}.";
        yield return string.Join('\n', protocol.Notes.Concat(protocol.Options.Select(option => $"Option `{option.Name}`: {option.Description}")).Select(note => $"- {note}"));

        var rows = protocol.Models
            .SelectMany(model => ProtocolFacts.Controls(protocol, model).Select(control => (Model: model, Control: control)))
            .OrderBy(row => row.Control.Category).GroupBy(row => row.Control.Name).SelectMany(variants => variants.GroupBy(
                row => (row.Control.Name, Kind: Text.Word(row.Control.Kind), Takes: ProtocolFacts.Takes(row.Control), Remarks: ProtocolFacts.Remarks(row.Control)),
                (key, users) => new[] { $"`{key.Name}`", key.Kind, key.Takes, key.Remarks, Who(protocol, [.. users.Select(user => user.Model)]) }));
        yield return new Table(["Control", "Kind", "Values", "Remarks", "Only on"], rows).ToMarkdown();
    }

    private static string Who(Protocol protocol, List<string> models) =>
        models.Count == protocol.Models.Count ? ""
        : models.Count > 2 && protocol.Models.Count - models.Count <= 2 ? $"all but {string.Join(", ", protocol.Models.Except(models))}"
        : string.Join(", ", models);
}
