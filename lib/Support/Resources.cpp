//===- Resources.cpp - Cores, stack and memory ----------------------------===//

#include "catalia/Support/Resources.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Alignment.h"
#include <dirent.h>
#include <fcntl.h>
#include <malloc.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

using namespace catalia;

/// The start of a file that the kernel makes up, or nothing.
static std::string readKernelFile(const Twine &Path) {
  int Descriptor = open(Path.str().c_str(), O_RDONLY | O_CLOEXEC);
  if (Descriptor < 0)
    return "";
  char Buffer[4096];
  ssize_t Count = read(Descriptor, Buffer, sizeof(Buffer));
  close(Descriptor);
  return {Buffer, static_cast<size_t>(std::max<ssize_t>(Count, 0))};
}

/// The number that \p Text starts with; zero for "max", "-1" and the like.
static uint64_t readNumber(StringRef Text) {
  uint64_t Value = 0;
  return Text.consumeInteger(10, Value) ? 0 : Value;
}

template <typename T> static void tighten(T &Limit, uint64_t Other) {
  if (Other != 0 && (Limit == 0 || Other < Limit))
    Limit = Other;
}

GroupLimits catalia::readGroupLimits(StringRef Root) {
  // Version 1 spells "no limit" as a number near 2^63.
  constexpr uint64_t Unlimited = uint64_t(1) << 60;
  GroupLimits Limits;
  std::string Groups = readKernelFile(Root + "/proc/self/cgroup");
  for (StringRef Line : llvm::split(Groups, '\n')) {
    auto [Controllers, Own] = Line.split(':').second.split(':');
    bool IsUnified = Controllers.empty();
    auto Controls = [&, List = Controllers](StringRef Name) {
      return IsUnified || llvm::is_contained(llvm::split(List, ','), Name);
    };
    // A container sees its own group at the top of the tree.
    for (StringRef Group = Own; !Line.empty();
         Group = Group.take_front(Group.rfind('/'))) {
      auto Read = [&, List = Controllers](StringRef Name) {
        // A tree of several controllers may be mounted under their names in
        // either order, and is linked to under each name.
        auto [First, Second] = List.split(',');
        std::string Text;
        for (const std::string &Tree :
             {List.str(), (Second + "," + First).str(),
              Name.split('.').first.str()})
          if (Text.empty() && (Tree.empty() || !IsUnified))
            Text = readKernelFile(Root + "/sys/fs/cgroup/" + Tree + Group +
                                  "/" + Name);
        return Text;
      };
      if (Controls("cpu")) {
        std::string Quota = Read(IsUnified ? "cpu.max" : "cpu.cfs_quota_us");
        uint64_t Period = IsUnified
                              ? readNumber(StringRef(Quota).split(' ').second)
                              : readNumber(Read("cpu.cfs_period_us"));
        if (Period != 0)
          tighten(Limits.Cores, llvm::divideCeil(readNumber(Quota), Period));
      }
      if (Controls("memory"))
        if (uint64_t Bytes = readNumber(
                Read(IsUnified ? "memory.max" : "memory.limit_in_bytes"));
            Bytes < Unlimited)
          tighten(Limits.MemoryBytes, Bytes);
      if (!Group.contains('/'))
        break;
    }
  }
  return Limits;
}

unsigned catalia::countUsableCores() {
  cpu_set_t Cores;
  if (sched_getaffinity(0, sizeof(Cores), &Cores) != 0)
    return 1;
  unsigned Usable = std::max(CPU_COUNT(&Cores), 1);
  tighten(Usable, readGroupLimits().Cores);
  return Usable;
}

void catalia::raiseStackLimit() {
  constexpr rlim_t Wanted = rlim_t(120) << 20; // Below the kernel's mmap gap.
  rlimit Limit{};
  if (getrlimit(RLIMIT_STACK, &Limit) != 0 || Limit.rlim_cur >= Wanted)
    return;
  Limit.rlim_cur = std::min(Wanted, Limit.rlim_max);
  setrlimit(RLIMIT_STACK, &Limit);
}

static std::optional<rlimit> InheritedDataLimit;

void catalia::limitOwnMemory([[maybe_unused]] uint64_t Bytes) {
#if !LLVM_ADDRESS_SANITIZER_BUILD // Its shadow memory would count.
  rlimit Limit{};
  if (getrlimit(RLIMIT_DATA, &Limit) != 0)
    return;
  InheritedDataLimit = InheritedDataLimit.value_or(Limit);
  Limit.rlim_cur = std::min<rlim_t>(Limit.rlim_cur, Bytes);
  setrlimit(RLIMIT_DATA, &Limit);
#endif
}

void catalia::unlimitOwnMemory() {
  if (InheritedDataLimit)
    setrlimit(RLIMIT_DATA, &*InheritedDataLimit);
}

void catalia::preferHugePages() {
#ifdef __GLIBC__
  constexpr int Reserve = 48 << 20;
  constexpr int LargestBlock = 16 << 20;
  mallopt(M_MMAP_THRESHOLD, LargestBlock);
  mallopt(M_TRIM_THRESHOLD, 2 * Reserve);
  mallopt(M_TOP_PAD, Reserve);
  auto *Start = static_cast<char *>(sbrk(0));
  Start += llvm::offsetToAlignedAddr(Start, llvm::Align(getpagesize()));
  void *volatile Block = malloc(LargestBlock / 2); // Makes the heap grow.
  free(Block);
  mallopt(M_TOP_PAD, 1 << 20);
  if (auto *End = static_cast<char *>(sbrk(0)); End > Start)
    madvise(Start, End - Start, MADV_HUGEPAGE);
#endif
}

static std::string readProcessFile(pid_t Pid, StringRef Name) {
  return readKernelFile("/proc/" + Twine(Pid) + "/" + Name);
}

static uint64_t findField(StringRef Table, StringRef Label) {
  return readNumber(Table.split(Label).second.ltrim());
}

uint64_t catalia::measureOwnMemory() {
  char Buffer[128];
  int Descriptor = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
  if (Descriptor < 0)
    return 0;
  ssize_t Count = read(Descriptor, Buffer, sizeof(Buffer));
  close(Descriptor);
  return findField(StringRef(Buffer, std::max<ssize_t>(Count, 0)), " ") *
         getpagesize();
}

std::vector<ProcessMemory> catalia::measureDescendants(bool InAnySession) {
  struct Entry {
    pid_t Pid;
    uint64_t Bytes;
  };
  DenseMap<pid_t, SmallVector<Entry, 2>> Children;
  pid_t Session = getsid(0);
  if (DIR *Processes = opendir("/proc")) {
    while (const dirent *File = readdir(Processes)) {
      pid_t Pid = 0;
      // Asking for the session is far cheaper than reading a status file.
      if (StringRef(File->d_name).getAsInteger(10, Pid) ||
          (!InAnySession && getsid(Pid) != Session))
        continue;
      std::string Status = readProcessFile(Pid, "status");
      Children[static_cast<pid_t>(findField(Status, "\nPPid:"))].push_back(
          {Pid, findField(Status, "\nRssAnon:") << 10});
    }
    closedir(Processes);
  }
  std::vector<ProcessMemory> Result;
  for (const Entry &Child : Children.lookup(getpid()))
    Result.push_back({Child.Pid, Child.Pid, Child.Bytes});
  for (size_t I = 0; I < Result.size(); ++I)
    for (const Entry &Child : Children.lookup(Result[I].Pid))
      Result.push_back({Child.Pid, Result[I].Branch, Child.Bytes});
  // Pages inherited by a fork count once. The kernel walks the page tables to
  // tell, so it is not asked about small processes.
  constexpr uint64_t Small = 8 << 20;
  for (ProcessMemory &Process : Result) {
    if (Process.Bytes <= Small)
      continue;
    std::string Rollup = readProcessFile(Process.Pid, "smaps_rollup");
    if (uint64_t Share = findField(Rollup, "\nPss_Anon:"))
      Process.Bytes = Share << 10;
  }
  return Result;
}
