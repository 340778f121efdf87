using System.CommandLine;
using Edge.Benchmark.Chaos;
using Edge.Benchmark.Rows;

RootCommand root = [BenchmarkCommand.Create(), BenchmarkCommand.CreateButtonHost(), ChaosCommand.Create()];
return await root.Parse(args).InvokeAsync();
