using Edge.EndToEnd.Tests.Harness;

namespace Edge.EndToEnd.Tests.Mqtt;

public sealed class LoginTests
{
    [Fact]
    public async Task Each_mistake_in_tls_and_password_is_named_and_the_right_settings_connect()
    {
        using var files = new Scratch();
        Certificates.WriteTo(files);
        await ChildProcess.RunAsync("mosquitto_passwd", "-c", "-b", files.PathOf("passwords"), "lab", "open sesame");
        var port = Scratch.FreePort();
        using var room = new TestRoom
        {
            BrokerSettings = $"""
                listener {port} 127.0.0.1
                cafile {files.PathOf("ca.crt")}
                certfile {files.PathOf("localhost.crt")}
                keyfile {files.PathOf("localhost.key")}
                require_certificate true
                password_file {files.PathOf("passwords")}
                """,
        };
        string Yaml(string host = "localhost", string authority = "ca", bool certificate = true, string password = "open sesame")
        {
            var own = certificate ? $", cert_file: {files.PathOf("lab.crt")}, key_file: {files.PathOf("lab.key")}" : "";
            room.Mqtt = $"mqtt: {{host: {host}, port: {port}, username: lab, password: {password}, tls: {{ca_file: {files.PathOf(authority)}.crt{own}}}}}";
            return room.Yaml;
        }

        await room.StartBrokerAsync();
        room.StartDaemon(Yaml(authority: "stranger"));
        await room.Daemon.WaitForLog("not from a trusted authority");
        room.Daemon.Reload(Yaml(host: "127.0.0.1"));
        await room.Daemon.WaitForLog("certificate is not for 127.0.0.1");
        room.Daemon.Reload(Yaml(certificate: false));
        await room.Daemon.WaitForLog("cert_file");
        room.Daemon.Reload(Yaml(password: "open barley"));
        await room.Broker.Process.WaitForLog("not authorised", times: 3);
        Assert.Equal(1, room.Daemon.CountInLog("refuses the login"));
        Assert.Empty(room.Probe.On(TestRoom.Status));

        room.Daemon.Reload(Yaml());
        await room.WaitForStatus("online");
        await room.SetAsync(room.Display, "volume", "7");
        Assert.Equal(0, await room.Daemon.StopAsync());
        Assert.DoesNotMatch("sesame|barley", room.Daemon.Log + string.Concat(room.Probe.All.Select(seen => seen.Text)));
    }

    [Theory]
    [InlineData(nameof(Mqtt5.Refused))]
    [InlineData(nameof(Mqtt5.HungUpOn))]
    public async Task A_broker_that_knows_only_3_1_1_works_and_its_retained_command_is_not_obeyed(string manner)
    {
        using var room = new TestRoom();
        room.Relay.Mqtt5 = Enum.Parse<Mqtt5>(manner);
        await room.StartBrokerAsync();
        await room.Probe.PublishAsync("roomedge/lab/projector/set/power", "off", retain: true);

        room.StartDaemon();

        await room.WaitForStatus("online");
        await room.SetAsync(room.Display, "volume", "7");
        await room.Daemon.WaitForLog("MQTT 3.1.1");
        Assert.Equal(0, room.Display.PowerChanges);
        Assert.Single(room.Probe.On("roomedge/lab/projector/result"));
    }

    [Fact]
    public async Task Under_the_example_acl_a_room_works_fully_and_reaches_no_other_rooms_topics()
    {
        using var files = new Scratch();
        await ChildProcess.RunAsync("mosquitto_passwd", "-c", "-b", files.PathOf("passwords"), "lab", "secret");
        File.Copy(Scratch.InRepository("deploy/mosquitto/roomedge.acl"), files.PathOf("roomedge.acl"));
        var port = Scratch.FreePort();
        var example = await File.ReadAllTextAsync(Scratch.InRepository("deploy/mosquitto/roomedge.conf"));
        using var room = new TestRoom
        {
            BrokerSettings = example.Replace("listener 1883", $"listener {port} 127.0.0.1", StringComparison.Ordinal)
                .Replace("/etc/mosquitto", files.Folder, StringComparison.Ordinal),
            Mqtt = $"mqtt: {{host: 127.0.0.1, port: {port}, username: lab, password: secret}}",
            More = """
                scenes:
                  trespass:
                    - publish: {topic: roomedge/other/projector/set/power, payload: "off"}
                    - publish: {topic: homeassistant/device/other/room/config, payload: "{}"}
                    - publish: {topic: homeassistant/status, payload: offline}
                """,
        };
        const string Gone = "homeassistant/device/lab/display-gone/config";
        await room.StartBrokerAsync();
        await room.Probe.PublishAsync(Gone, """{"origin": {"name": "RoomEdge"}, "components": {}}""", retain: true);
        room.StartDaemon();
        await room.WaitForStatus("online");

        await room.SetAsync(room.Display, "volume", "7");
        await room.Probe.WaitForLatest(Gone, "");
        await room.Probe.AskAsync("homeassistant/status", "online", "homeassistant/device/lab/room/config");
        Assert.Equal(0, room.Daemon.CountInLog("refuses"));

        await room.Probe.AskAsync("roomedge/lab/scene/set", "trespass", "roomedge/lab/scene/result");
        await room.Daemon.WaitForLog("check its ACL", times: 3);
        Assert.DoesNotContain(room.Probe.All, seen => seen.Topic.Contains("/other/", StringComparison.Ordinal));
        room.Daemon.Kill();
        await room.WaitForStatus("offline");
    }
}
