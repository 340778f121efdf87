using Edge.Core.Controls;
using Edge.Core.Scheduling;
using Edge.Simulator;
using Edge.Testing;

namespace Edge.Protocols.Tests.Common;

/// <summary>The other suites rely on these faults. A simulator on which one did nothing would let them pass for no reason.</summary>
public class SimulatorFaultTests
{
    public static TheoryData<string> AskedForPower =>
        [.. ProtocolCatalog.All.Where(protocol => protocol.CanSetAndRead(Names.Power)).Select(protocol => protocol.Id)];

    [Fact]
    public void A_new_connection_to_a_serial_server_does_not_cut_a_request_in_two()
    {
        var rig = new Rig("extron-sis", new() { SerialServer = true, Polls = false });
        rig.Send("volume", null);

        rig.Line.Input("7"u8);
        rig.Run(0.005).Line.Connect();
        rig.Line.Input("9V"u8);

        Assert.Equal("79", rig.Run(1).Simulator["volume"]);
    }

    [Theory]
    [MemberData(nameof(AskedForPower))]
    public void The_power_question_can_be_ignored_and_refused(string protocol)
    {
        var rig = new Rig(protocol, new() { Polls = false });
        Assert.Equal("on", rig.Send(Names.Power, null).Value?.ToString());

        foreach (var fault in new[] { PowerQuestionFault.Ignored, PowerQuestionFault.Refused })
        {
            var asked = rig.Simulator.PowerQuestions;
            rig.Simulator.Faults.PowerQuestion = fault;

            var result = rig.Run(5).Send(Names.Power, null);

            Assert.True(rig.Simulator.PowerQuestions > asked, "The simulator must answer the power question from ReportedPhase.");
            Assert.False(result.Confirmed, $"{fault}: {result}\n{rig.RecentTrace()}");
        }
    }

    [Theory]
    [MemberData(nameof(AskedForPower))]
    public void Power_orders_can_be_ignored_while_the_remote_control_works(string protocol)
    {
        var rig = new Rig(protocol).Settle();
        var orders = 0;
        rig.Simulator.PowerOrdered += _ => orders++;
        rig.Simulator.Faults.IgnoresPowerOrders = true;

        rig.Submit(Names.Power, "off");
        rig.Run(20);

        Assert.True(orders > 0, "The simulator must obey power orders through SwitchPower.");
        Assert.Equal(PowerPhase.On, rig.Simulator.Phase);
        Assert.True(rig.Simulator.SwitchPower(false));
    }

    [Fact]
    public void A_deaf_line_carries_requests_but_no_replies_until_it_is_reopened()
    {
        var rig = new Rig("benq").Settle();
        rig.Line.Faults.DeafUntilReopened = true;
        rig.Run(0.5).Trace.Clear();

        rig.Submit(Names.Blank, "on");
        rig.RunUntil(() => rig.Simulator[Names.Blank] == "on", 10).Run(0.5);
        Assert.DoesNotContain(rig.Trace, entry => entry.Kind == TraceKind.Received);

        rig.Link.Drop();
        rig.RunUntil(() => rig.Trace.Exists(entry => entry.Kind == TraceKind.Received), 30);
    }
}
