using Microsoft.Extensions.DependencyInjection;

namespace Edge.Daemon.Mqtt;

internal static class MqttServices
{
    public static IServiceCollection AddMqtt(this IServiceCollection services) => services;
}
