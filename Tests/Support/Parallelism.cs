// Fixtures run side by side. One that shares a device, or runs against the real clock, is marked NonParallelizable.
// So is a test that wants no garbage at all: a collection that another test causes can add to its count.
[assembly: Parallelizable(ParallelScope.Fixtures)]
