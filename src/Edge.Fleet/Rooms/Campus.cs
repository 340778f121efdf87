using System.Text.Json;

namespace Edge.Fleet.Rooms;

/// <summary>Every room that has been heard of. A message can change only the room in its topic. Safe on any thread.</summary>
internal sealed class Campus(TimeProvider time)
{
    public const int MaxRooms = 10_000;

    /// <summary>In all rooms together.</summary>
    public const int MaxDevices = 40_000;

    public const int MaxPayload = 128 * 1024;

    private const int MaxResults = 8;
    private const int MaxUnreadable = 4;
    private const int MaxDepth = 16;

    private readonly Dictionary<string, FleetRoom> _rooms = [];
    private readonly Lock _lock = new();
    private volatile string? _brokerProblem = "Connecting to the broker.";
    private long _revision;
    private int _devices;

    /// <summary>A handler must not block.</summary>
    public event Action? Changed;

    /// <summary>A room's id and a result that has just come. A handler must not block.</summary>
    public event Action<string, RecentResult>? ResultArrived;

    /// <summary>Why nothing can be heard at the moment.</summary>
    public string? BrokerProblem
    {
        get => _brokerProblem;
        set
        {
            _brokerProblem = value;
            Changed?.Invoke();
        }
    }

    /// <summary>Whether a room or a device has been left out, because the limits are reached.</summary>
    public bool IsFull { get; private set; }

    public IReadOnlyList<FleetRoom> Rooms
    {
        get
        {
            lock (_lock)
            {
                return [.. _rooms.Values];
            }
        }
    }

    public int Count
    {
        get
        {
            lock (_lock)
            {
                return _rooms.Count;
            }
        }
    }

    public FleetRoom? Find(string id)
    {
        lock (_lock)
        {
            return _rooms.GetValueOrDefault(id);
        }
    }

    /// <param name="path">The topic's levels below the room.</param>
    public void Receive(string id, string[] path, ReadOnlyMemory<byte> payload)
    {
        if (!RoomMessages.IsId(id) || !RoomMessages.IsId(path[0]))
        {
            return;
        }

        if (payload.IsEmpty)
        {
            Erase(id, path);
            return;
        }

        var now = time.GetTimestamp();
        using var document = path is ["status"] ? null : ParseObject(payload);
        var json = document?.RootElement;
        var topic = string.Join('/', path);
        switch (path)
        {
            case ["status"]:
                Update(id, topic, room => ReadStatus(payload.Span) is { } online ? room with { IsOnline = online } : null);
                break;
            case ["health"]:
                Update(id, topic, room => json is { } health ? WithHealth(room, RoomMessages.ReadHealth(health)) : null);
                break;
            case [var device, "state"]:
                Update(id, topic, room => json is { } state ? WithState(room, device, state, now) : null);
                break;
            case [var target, "result"] when json is { } result && Find(id) is not null:
                AddResult(id, target, result, now);
                break;
        }
    }

    public void ReceiveDiscovery(string id, string subject, ReadOnlyMemory<byte> payload)
    {
        using var document = Find(id) is null ? null : ParseObject(payload);
        if (document?.RootElement is { } json)
        {
            Update(id, topic: null, room => room with { Announced = RoomMessages.ReadDiscovery(subject, json, room.Announced ?? RoomNames.None) });
        }
    }

    public void Remove(Func<FleetRoom, bool> which)
    {
        lock (_lock)
        {
            foreach (var room in _rooms.Values.Where(which).ToList())
            {
                _rooms.Remove(room.Id);
                _devices -= DeviceCountOf(room);
                IsFull = false;
            }
        }

        Changed?.Invoke();
    }

    public static JsonDocument? ParseObject(ReadOnlyMemory<byte> payload)
    {
        if (payload.Length > MaxPayload)
        {
            return null;
        }

        try
        {
            var document = JsonDocument.Parse(payload, new() { MaxDepth = MaxDepth });
            if (document.RootElement.ValueKind == JsonValueKind.Object)
            {
                return document;
            }

            document.Dispose();
            return null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static int DeviceCountOf(FleetRoom? room) => room is null ? 0 : Math.Max(room.Devices.Count, room.States.Count);

    private static bool? ReadStatus(ReadOnlySpan<byte> payload)
    {
        var isOnline = payload.SequenceEqual("online"u8);
        return isOnline || payload.SequenceEqual("offline"u8) ? isOnline : null;
    }

    private static FleetRoom? WithHealth(FleetRoom room, RoomHealth? health) => health is null ? null : room with { Health = health };

    private static FleetRoom WithState(FleetRoom room, string device, JsonElement json, long now)
    {
        var hasRoom = room.States.ContainsKey(device) || room.States.Count < RoomMessages.MaxDevices;
        return hasRoom ? room with { States = room.States.SetItem(device, RoomMessages.ReadState(json, room.StateOf(device), now)) } : room;
    }

    // JSON can hold half of a surrogate pair or bytes that are no UTF-8, which show only when a text is read.
    private static FleetRoom? TryChange(FleetRoom room, Func<FleetRoom, FleetRoom?> change)
    {
        try
        {
            return change(room);
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    private void AddResult(string id, string target, JsonElement json, long now)
    {
        RecentResult? result = null;
        Update(id, topic: null, room =>
        {
            result = RoomMessages.ReadResult(target, json, now);
            return room with { Results = [.. room.Results.TakeLast(MaxResults - 1), result] };
        });
        if (result is not null)
        {
            ResultArrived?.Invoke(id, result);
        }
    }

    /// <summary>An empty retained message is how a room, or whoever tidies up after one, removes a topic.</summary>
    private void Erase(string id, string[] path)
    {
        if (Find(id) is null)
        {
            return;
        }

        if (path is ["status"])
        {
            Remove(room => room.Id == id);
        }
        else if (path is [var device, "state"])
        {
            Update(id, string.Join('/', path), room => room with { States = room.States.Remove(device) });
        }
    }

    /// <param name="topic">Is noted as unreadable if the change gives <c>null</c>.</param>
    private void Update(string id, string? topic, Func<FleetRoom, FleetRoom?> change)
    {
        lock (_lock)
        {
            var known = _rooms.GetValueOrDefault(id);
            var before = known ?? new(id);
            var changed = TryChange(before, change);
            var room = changed ?? before;
            if (topic is not null)
            {
                var isNoted = changed is null && room.Unreadable.Count < MaxUnreadable;
                room = room with { Unreadable = isNoted ? room.Unreadable.Add(topic) : room.Unreadable.Remove(topic) };
            }

            Store(known, room);
        }

        Changed?.Invoke();
    }

    private void Store(FleetRoom? known, FleetRoom room)
    {
        var devices = _devices + DeviceCountOf(room) - DeviceCountOf(known);
        var isOneRoomTooMany = known is null && _rooms.Count >= MaxRooms;
        if (isOneRoomTooMany || devices > MaxDevices)
        {
            IsFull = true;
            return;
        }

        _devices = devices;
        _rooms[room.Id] = room with { Revision = ++_revision };
    }
}
