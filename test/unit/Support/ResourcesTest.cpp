//===- ResourcesTest.cpp - The limits of a container ----------------------===//

#include "catalia/Support/Resources.h"
#include "catalia/Support/Output.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include <gtest/gtest.h>

using namespace catalia;

/// The limits that a tree of these files describes.
static GroupLimits
readLimitsFrom(ArrayRef<std::pair<StringRef, StringRef>> Files) {
  namespace fs = llvm::sys::fs;
  llvm::SmallString<128> Root;
  EXPECT_FALSE(fs::createUniqueDirectory("groups", Root));
  for (auto [Name, Text] : Files) {
    std::string Path = (Root + Name).str();
    EXPECT_FALSE(fs::create_directories(llvm::sys::path::parent_path(Path)));
    llvm::cantFail(writeOutput(Path, Text));
  }
  GroupLimits Limits = readGroupLimits(Root);
  EXPECT_FALSE(fs::remove_directories(Root));
  return Limits;
}

TEST(GroupLimits, TakesTheTightestAncestorInVersion2) {
  GroupLimits Limits =
      readLimitsFrom({{"/proc/self/cgroup", "0::/pod/job\n"},
                      {"/sys/fs/cgroup/pod/job/cpu.max", "max 100000\n"},
                      {"/sys/fs/cgroup/pod/cpu.max", "150000 100000\n"},
                      {"/sys/fs/cgroup/pod/job/memory.max", "4096\n"},
                      {"/sys/fs/cgroup/pod/memory.max", "8192\n"}});
  EXPECT_EQ(Limits.Cores, 2U);
  EXPECT_EQ(Limits.MemoryBytes, 4096U);
}

TEST(GroupLimits, FindsAContainerAtTheTopInVersion1) {
  GroupLimits Limits = readLimitsFrom(
      {{"/proc/self/cgroup", "5:memory:/docker/1\n4:cpu,cpuacct:/docker/1\n"},
       {"/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "300000\n"},
       {"/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n"},
       {"/sys/fs/cgroup/memory/memory.limit_in_bytes", "65536\n"}});
  EXPECT_EQ(Limits.Cores, 3U);
  EXPECT_EQ(Limits.MemoryBytes, 65536U);
}

TEST(GroupLimits, FindsATreeUnderAnotherSpellingOfItsControllers) {
  for (std::string Tree : {"cpu,cpuacct", "cpuacct,cpu", "cpu"}) {
    std::string Group = "/sys/fs/cgroup/" + Tree + "/job/";
    EXPECT_EQ(readLimitsFrom({{"/proc/self/cgroup", "4:cpuacct,cpu:/job\n"},
                              {Group + "cpu.cfs_quota_us", "300000\n"},
                              {Group + "cpu.cfs_period_us", "100000\n"}})
                  .Cores,
              3U)
        << Tree;
  }
}

TEST(GroupLimits, KnowsEachSpellingOfNoLimit) {
  GroupLimits Limits = readLimitsFrom(
      {{"/proc/self/cgroup", "5:memory:/\n4:cpu:/\n0::/\n"},
       {"/sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n"},
       {"/sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n"},
       {"/sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n"},
       {"/sys/fs/cgroup/memory.max", "max\n"}});
  EXPECT_EQ(Limits.Cores, 0U);
  EXPECT_EQ(Limits.MemoryBytes, 0U);
}
