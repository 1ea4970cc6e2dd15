#include "Common/Core/Errors.h"
#include "Representations/Engine/GlDriver.h"
#include "Representations/Engine/GlScope.h"
#include "Representations/Fibers/Core/FibletPainter.h"
#include "Testing/Common/PhantomStore.h"
#include "Testing/GpuKit/Isolation.h"
#include "Testing/GpuKit/Offscreen.h"
#include "Testing/GpuKit/TubeDrawing.h"

#include <gmock/gmock.h>

#include <numeric>
#include <unistd.h>

// CTest gives each test a process of its own, in which Mesa reads its variables afresh.
namespace tomotract::kit
{
namespace
{

using testing::ElementsAre;
using testing::HasSubstr;

constexpr Camera::Pixels Side{ 400, 300 };

Picture PictureOf(Drawing&& drawing)
{
  drawing.Draw(20, false);
  return drawing.Read();
}

Picture LinesOf(FiberFrame frame, Backend backend)
{
  frame.backend = backend;
  return PictureOf(FiberDrawing(std::move(frame), 0.3, Side));
}

int ChangedPixels(const Picture& one, const Picture& other)
{
  return std::inner_product(one.pixels.begin(), one.pixels.end(), other.pixels.begin(), 0,
    std::plus(), std::not_equal_to());
}

TEST(Agreement, FailsForAMissingFibletOrAWrongColor)
{
  const Offscreen offscreen(Side);
  const FiberSet fibers(LoadFibers({}, 200));
  const FiberFrame frame = PlainFrame(fibers.SharedStore());
  const Picture reference = LinesOf(frame, Backend::Cpu);
  ASSERT_TRUE(Difference(LinesOf(frame, Backend::ComputeShader), reference).Agrees());

  std::array<int, 2> planted{};
  const auto expectFault = [&](const FiberFrame& faulty, int& count)
  {
    // Much of any fiber is hidden.
    if (ChangedPixels(LinesOf(faulty, Backend::Cpu), reference) >= 15)
    {
      ++count;
      EXPECT_FALSE(Difference(LinesOf(faulty, Backend::ComputeShader), reference).Agrees());
    }
  };
  const FibletMask whole = MakeMask(fibers, { MakeRegion(SphereShape({}, 1e4)) });
  for (std::uint32_t fiber = 0; fiber < 60 && std::ranges::min(planted) < 5; ++fiber)
  {
    const std::uint32_t record = fibers.Fiber(fiber).FirstRecord() + 4;
    FibletMask mask = whole;
    mask.blocks[0].shown[record / RecordsPerMarks] ^= 1U << record % RecordsPerMarks;
    FiberFrame faulty = frame;
    faulty.scene.mask = std::make_shared<FibletMask>(mask);
    expectFault(faulty, planted[0]);

    FiberPaint paint = *frame.scene.paint;
    paint.words[fiber] ^= 0x2000;
    faulty = frame;
    faulty.scene.paint = std::make_shared<FiberPaint>(paint);
    expectFault(faulty, planted[1]);
  }
  EXPECT_GE(std::ranges::min(planted), 5);
}

TEST(Agreement, WithMixturesFailsForAMissingFiberOrAWrongColor)
{
  const Offscreen offscreen(Side);
  const auto store = LoadFibers({}, 200);
  FiberFrame frame = PlainFrame(store);
  frame.antialiased = true;
  const Picture reference = LinesOf(frame, Backend::Cpu);
  const auto agrees = [&](const FiberFrame& tried)
  { return Difference(LinesOf(tried, Backend::ComputeShader), reference, true).Agrees(); };
  EXPECT_TRUE(agrees(frame));
  FiberFrame faulty = frame;
  faulty.scene = PlainFrame(LoadFibers({}, 199)).scene;
  EXPECT_FALSE(agrees(faulty));
  FiberPaint paint = *frame.scene.paint;
  paint.words.back() ^= 0x8000;
  frame.scene.paint = std::make_shared<FiberPaint>(paint);
  EXPECT_FALSE(agrees(frame));
}

TEST(Agreement, FailsForEmptyPictures)
{
  const Picture black{ 20, 20, std::vector<std::uint32_t>(400) };
  EXPECT_FALSE(Difference(black, black).Agrees());
}

TEST(Submissions, AsSmallAsCanBeGiveTheSameKeys)
{
  const Offscreen offscreen(Side);
  const FiberFrame frame = PlainFrame(LoadFibers({}, 100));
  const Box& bounds = frame.scene.store->Bounds();
  const FiberView view =
    FiberCamera(Orbit({ As<double>(bounds.low), As<double>(bounds.high) }, 20, 0.5, Side)).View();
  const GlScope scope;
  const auto keysBy = [&](const auto& make, int workLimit)
  {
    const auto backend = make(&offscreen);
    backend->Begin({ { nullptr, frame.scene, view, {} } }, workLimit);
    while (!backend->Continue(Deadline(0)))
    {
      const GlScope another;
    }
    std::vector<std::uint64_t> keys(std::size_t{ Side[0] } * Side[1]);
    backend->Keys(0).Bind(0);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RG_INTEGER, GL_UNSIGNED_INT, keys.data());
    EXPECT_GT(backend->DrawnFiblets(nullptr), 1000U);
    return keys;
  };
  const auto make = MissingExtension(Backend::MeshShader) ? MakeComputeBackend : MakeMeshBackend;
  EXPECT_TRUE(keysBy(make, 1) == keysBy(make, WorkInASubmission));
}

/// A ray that meets one of them must try them all.
FiberFrame CoincidentTubes(int count, Backend backend)
{
  auto store = std::make_shared<FibletStore>();
  store->Append(BlockOf(std::vector<std::vector<Point>>(count, { { 0, 0, -3 }, { 0, 1, 3 } })));
  FiberFrame frame = UsualFrame(store);
  frame.antialiased = false;
  frame.backend = backend;
  return frame;
}

TEST(Submissions, GoOnWithLongRaysAndRefuseEndlessOnes)
{
  constexpr Camera::Pixels Tiny{ 24, 32 };
  const Offscreen offscreen(Tiny);
  const auto draw = [&](int count, Backend backend)
  { return PictureOf(TubeDrawing(CoincidentTubes(count, backend), tubes::Shape::Straight, Tiny)); };
  EXPECT_TRUE(Difference(draw(2500, Backend::Shader), draw(2500, Backend::Cpu)).Agrees());
  EXPECT_THAT([&] { draw(40000, Backend::Shader); },
    testing::ThrowsMessage<Error>(HasSubstr("CPU draws the tubes in place of Shader")));
}

class OnACard : public testing::Test
{
protected:
  OnACard()
  {
    ::setenv("force_gl_renderer", "A card", 1);
    ::setenv("MESA_GL_VERSION_OVERRIDE", "3.2", 1);
  }

  Backend DrawFibers()
  {
    FibletPainter painter(
      this, { .Warn = [this](const std::string& text) { this->warnings.push_back(text); } });
    FiberFrame frame = PlainFrame(LoadFibers({}, 100));
    FiberLayer layer;
    for (const double degrees : { 0, 1 })
    {
      frame.camera = FiberCamera(Orbit({ { -90, -90, -90 }, { 90, 90, 90 } }, degrees, 1, Side));
      const GlScope scope;
      painter.Refine(frame, Deadline(), layer);
    }
    return painter.BackendInUse();
  }

  std::vector<std::string> warnings;
};

TEST_F(OnACard, TheVersionDoesNotMatter)
{
  ::setenv("MESA_EXTENSION_OVERRIDE", "-GL_EXT_mesh_shader", 1);
  const Offscreen offscreen(Side);
  ASSERT_THAT(DescribeDriver(), HasSubstr("| Version | 3.2 "));
  EXPECT_EQ(this->DrawFibers(), Backend::ComputeShader);
  EXPECT_THAT(this->warnings, ElementsAre());
}

TEST_F(OnACard, AMissingExtensionIsToldOnceForAllDisplays)
{
  ::setenv("MESA_EXTENSION_OVERRIDE", "-GL_ARB_compute_shader", 1);
  const Offscreen offscreen(Side);
  EXPECT_EQ(this->DrawFibers(), Backend::Cpu);
  EXPECT_EQ(this->DrawFibers(), Backend::Cpu);
  EXPECT_THAT(this->warnings, ElementsAre(HasSubstr("GL_ARB_compute_shader")));
}

TEST_F(OnACard, ShadersThatDoNotCompileAreToldOnce)
{
  ::setenv("MESA_EXTENSION_OVERRIDE", "-GL_EXT_mesh_shader", 1);
  ::setenv("force_glsl_version", "110", 1);
  // With a shader that it has cached, Mesa 26 would notice only when linking, and crash.
  ::setenv("MESA_SHADER_CACHE_DISABLE", "true", 1);
  const Offscreen offscreen(Side);
  EXPECT_EQ(this->DrawFibers(), Backend::Cpu);
  EXPECT_THAT(this->warnings, ElementsAre(HasSubstr("driver rejects Fibers/")));
}

TEST(Isolation, OutlivesACrashAndAHang)
{
  EXPECT_EQ(RunIsolated(9, [] { return "done"; }).text, "done");
  EXPECT_FALSE(RunIsolated(9, []() -> std::string { std::abort(); }).succeeded);
  EXPECT_EQ(RunIsolated(1, [] { return std::to_string(::sleep(9)); }).text, "It took too long.");
}

}
}
