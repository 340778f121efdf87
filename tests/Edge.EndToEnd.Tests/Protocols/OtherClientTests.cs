using Edge.EndToEnd.Tests.Harness;
using Edge.Simulator;
using Edge.Simulator.Hosts;

namespace Edge.EndToEnd.Tests.Protocols;

/// <summary>Clients that other people wrote against real projectors check two of the simulators.</summary>
public sealed class OtherClientTests
{
    private const string Password = "Lect3rn";

    [Theory]
    [InlineData("pjlink", "pjlink.js", """
        {"power":[0,1],"input":"DIGITAL - 1","mute":{"audio":false,"video":true},"lamps":[{"hours":1234,"on":true}],"fan":"error","model":"PJ-4352"}
        """)]
    [InlineData("panasonic", "ntcontrol.js", """{"power":[false,true],"input":"HD1","shutter":true,"freeze":false,"model":"VZ580"}""")]
    public async Task Another_client_logs_in_and_works_the_simulator(string protocol, string script, string expected)
    {
        using var host = Start(protocol);

        Assert.Equal(expected, await Run(script, host, Password));
        Assert.Equal((PowerPhase.On, "hdmi1", "on"), host.Get(() => (host.Display.Phase, host.Display["input"], host.Display["blank"])));
    }

    [Theory]
    [InlineData("pjlink", "pjlink.js")]
    [InlineData("panasonic", "ntcontrol.js")]
    public async Task Another_client_recognises_the_refusal_of_a_wrong_password(string protocol, string script)
    {
        using var host = Start(protocol);

        Assert.Contains("Auth", await Run(script, host, "wrong"), StringComparison.Ordinal);
        Assert.Equal(PowerPhase.Off, host.Get(() => host.Display.Phase));
    }

    private static SimulatorHost Start(string protocol)
    {
        var display = SimulatorCatalog.Create(protocol, new() { Network = true, Password = Password, WarmUp = TimeSpan.Zero });
        display.FanFailed = true;
        return SimulatorHost.OnTcp(new([display]));
    }

    private static Task<string> Run(string script, SimulatorHost host, string password) =>
        ChildProcess.RunAsync("node", "--no-deprecation", Scratch.InRepository($"tests/protocol-clients/{script}"), host.Port.Split(':')[^1], password);
}
