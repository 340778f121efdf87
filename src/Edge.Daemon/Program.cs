using System.CommandLine;
using Edge.Daemon.Cli;

var root = new RootCommand("RoomEdge controls a room's projectors and flat panels from MQTT and wall buttons.");
root.Add(RunCommand.Create());
root.Add(CheckCommand.Create());
foreach (var command in ToolCommands.All)
{
    root.Add(command);
}

var parsed = root.Parse(args);
var code = await parsed.InvokeAsync(new() { ProcessTerminationTimeout = null });
return parsed.Errors.Count > 0 ? ExitCode.BadInput : code;
