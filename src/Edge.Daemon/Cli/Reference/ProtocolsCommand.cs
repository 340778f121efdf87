using System.CommandLine;
using Edge.Core;
using Edge.Core.Drivers;

namespace Edge.Daemon.Cli.Reference;

internal static class ProtocolsCommand
{
    public static Command Create()
    {
        var name = new Argument<string?>("NAME") { Description = "A protocol", Arity = ArgumentArity.ZeroOrOne };
        var model = new Option<string>("--model") { HelpName = "NAME", Description = "List this model's controls, in place of the first profile's" };
        var markdown = new Option<bool>("--markdown") { Description = "Print the whole reference, as in docs/protocols.md" };
        var command = new Command("protocols", "List the protocols, or one protocol's models, controls and options.") { name, model, markdown };
        command.SetAction(parsed => Console.Write(
            parsed.GetValue(markdown) ? ProtocolManual.Write()
            : parsed.GetValue(name) is { } id ? Describe(Arguments.Protocol(id), parsed.GetValue(model))
            : parsed.GetValue(model) is not null ? throw new UsageException("--model needs the name of its protocol.")
            : $"{ProtocolFacts.Overview(id => id).ToText()}\n\nroomedge protocols NAME lists models and controls. For any other display there is protocol: custom.\n"));
        return command;
    }

    private static string Describe(Protocol protocol, string? typedModel)
    {
        var model = Arguments.Model(protocol, typedModel) ?? protocol.Models[0];
        var controls = new Table(
            ["Control", "Kind", "Remarks", "Values"],
            ProtocolFacts.Controls(protocol, model).Select(control => new[] { control.Name, Text.Word(control.Kind), ProtocolFacts.Remarks(control), ProtocolFacts.Takes(control) }));
        string?[] lines =
        [
            $"{protocol.Id}: {protocol.Title}",
            $"Profiles: {string.Join(", ", protocol.Models)}",
            protocol.Serial is null ? null : $"Serial:   {protocol.Serial}",
            protocol.NetworkPorts.Count == 0 ? null : $"TCP:      {string.Join(", ", protocol.NetworkPorts)}",
            protocol.Addresses is var (min, max) ? $"Address:  {min} to {max}" : null,
            $"Timing:   {ProtocolFacts.Timing(protocol, model)}",
            $"\nWith the profile {model}:\n{controls.ToText()}\n",
            .. protocol.Notes.Select(note => $"- {note}"),
            .. protocol.Options.Select(option => $"- Option {option.Name}: {option.Description}"),
        ];
        return string.Join('\n', lines.OfType<string>()) + "\n";
    }
}
