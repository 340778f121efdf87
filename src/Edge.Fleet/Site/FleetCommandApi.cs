using System.Text.Json;
using Edge.Config;
using Edge.Core;
using Edge.Core.Commands;
using Edge.Core.Controls;
using Edge.Fleet.Commands;
using Edge.Fleet.Feed;
using Edge.Fleet.Rooms;
using Edge.Room.Payloads;
using Edge.Web.Http;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace Edge.Fleet.Site;

/// <summary>Takes the page's commands to the broker. Their results come back on the rooms' own topics.</summary>
internal sealed class FleetCommandApi(Campus campus, BrokerFeed broker, BulkSender bulk)
{
    private const string RunForm = """Send {"action": "all-off", "rooms": ["ID"]}, or {"action": "scene", "scene": "NAME", "rooms": ["ID"]}.""";

    /// <summary>Set-up and service controls stay with the room's own page and with MQTT.</summary>
    private static readonly string[] Everyday = [Names.Power, Names.Input, Names.Volume, Names.Mute, Names.Blank, Names.Freeze, ScreenConfig.Position];

    public async Task SetAsync(HttpCall call, string id, string device)
    {
        var payload = CommandPayload.FromJson(await call.ReadBodyAsync());
        var room = campus.Find(id);
        if (room is null || !room.Devices.Any(known => known.Id == device))
        {
            await call.SayAsync(Status404NotFound, "There is no such room or device.");
        }
        else if (payload.Rejections is [var rejection, ..])
        {
            await call.SayAsync(Status400BadRequest, rejection.Error ?? "");
        }
        else if (payload.Commands.Any(command => !Everyday.Contains(command.Control)))
        {
            await call.SayAsync(Status403Forbidden, $"The fleet page sets only {Text.Or(Everyday)}.");
        }
        else if (room.IsOnline != true)
        {
            await call.SayAsync(Status409Conflict, "The room is away, so nothing was sent.");
        }
        else if (broker.TrySend(id, $"{device}/set", Json.ToBytes(payload.Commands, WriteCommands)))
        {
            await call.SayAsync(Status202Accepted, "Sent.");
        }
        else
        {
            await call.SayAsync(Status503ServiceUnavailable, "The broker is not connected, so nothing was sent.");
        }
    }

    public async Task StartRunAsync(HttpCall call)
    {
        if (ReadRun(await call.ReadBodyAsync()) is not { } request)
        {
            await call.SayAsync(Status400BadRequest, RunForm);
            return;
        }

        await call.SendJsonAsync(Status202Accepted, bulk.Start(request.Scene, request.Rooms), FleetJson.WriteRun);
    }

    public Task ShowRunAsync(HttpCall call, string id) => bulk.Find(id) is { } run
        ? call.SendJsonAsync(Status200OK, run, FleetJson.WriteRun)
        : call.SayAsync(Status404NotFound, $"Only the last {BulkSender.MaxRuns} runs are kept.");

    private static void WriteCommands(Utf8JsonWriter writer, IReadOnlyList<Command> commands)
    {
        writer.WriteStartObject();
        writer.WriteOptional("id", commands[0].Id);
        foreach (var command in commands)
        {
            writer.WriteString(command.Control, command.Text);
        }

        writer.WriteEndObject();
    }

    private static RunRequest? ReadRun(byte[] body)
    {
        try
        {
            var json = JsonElement.Parse(body);
            List<string> rooms = [.. json.ItemsOf("rooms").Select(room => room.AsText() ?? "")];
            if (rooms.Count is 0 or > Campus.MaxRooms || !rooms.TrueForAll(RoomMessages.IsId))
            {
                return null;
            }

            return json.TextOf("action") switch
            {
                "all-off" => new(Scene: null, rooms),
                "scene" when json.TextOf("scene") is { } scene && RoomMessages.IsId(scene) => new(scene.ToLowerInvariant(), rooms),
                _ => null,
            };
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    private sealed record RunRequest(string? Scene, IReadOnlyList<string> Rooms);
}
