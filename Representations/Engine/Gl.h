#pragma once

// Only their types are used.
#define GL_GLEXT_PROTOTYPES
#include <GL/glcorearb.h>

/// OpenGL's functions, from whichever of GLX, EGL and OSMesa the process has loaded.
namespace tomotract
{

/// Throws Error if there is none of that name.
void* FindGlFunction(const char* name);

/// Throws Error, which names `step`, if a call has failed since the last check.
void RequireNoGlError(const char* step);

template <typename Signature>
class GlFunction;

template <typename Result, typename... Arguments>
class GlFunction<Result(Arguments...)>
{
public:
  constexpr explicit GlFunction(const char* functionName)
    : name(functionName)
  {
  }

  Result operator()(Arguments... arguments)
  {
    if (!this->address)
    {
      this->address = reinterpret_cast<Result (*)(Arguments...)>(FindGlFunction(this->name));
    }
    return this->address(arguments...);
  }

private:
  const char* name;
  Result (*address)(Arguments...) = nullptr;
};

#define TOMOTRACT_GL(name) inline GlFunction<decltype(::name)> name(#name)
TOMOTRACT_GL(glActiveTexture);
TOMOTRACT_GL(glAttachShader);
TOMOTRACT_GL(glBeginQuery);
TOMOTRACT_GL(glBindBuffer);
TOMOTRACT_GL(glBindBufferBase);
TOMOTRACT_GL(glBindFragDataLocation);
TOMOTRACT_GL(glBindFramebuffer);
TOMOTRACT_GL(glBindImageTexture);
TOMOTRACT_GL(glBindTexture);
TOMOTRACT_GL(glBindVertexArray);
TOMOTRACT_GL(glBlendEquation);
TOMOTRACT_GL(glBlendEquationSeparate);
TOMOTRACT_GL(glBlendFunc);
TOMOTRACT_GL(glBlendFuncSeparate);
TOMOTRACT_GL(glBufferData);
TOMOTRACT_GL(glBufferSubData);
TOMOTRACT_GL(glClearBufferfv);
TOMOTRACT_GL(glClearBufferuiv);
TOMOTRACT_GL(glColorMask);
TOMOTRACT_GL(glCompileShader);
TOMOTRACT_GL(glCopyBufferSubData);
TOMOTRACT_GL(glCopyImageSubData);
TOMOTRACT_GL(glCopyTexSubImage2D);
TOMOTRACT_GL(glCreateProgram);
TOMOTRACT_GL(glCreateShader);
TOMOTRACT_GL(glDebugMessageCallback);
TOMOTRACT_GL(glDeleteBuffers);
TOMOTRACT_GL(glDeleteFramebuffers);
TOMOTRACT_GL(glDeleteProgram);
TOMOTRACT_GL(glDeleteQueries);
TOMOTRACT_GL(glDeleteShader);
TOMOTRACT_GL(glDeleteTextures);
TOMOTRACT_GL(glDeleteVertexArrays);
TOMOTRACT_GL(glDepthFunc);
TOMOTRACT_GL(glDepthMask);
TOMOTRACT_GL(glDisable);
TOMOTRACT_GL(glDispatchCompute);
TOMOTRACT_GL(glDispatchComputeIndirect);
TOMOTRACT_GL(glDrawArrays);
TOMOTRACT_GL(glEnable);
TOMOTRACT_GL(glEndQuery);
TOMOTRACT_GL(glFinish);
TOMOTRACT_GL(glFlush);
TOMOTRACT_GL(glFramebufferTexture2D);
TOMOTRACT_GL(glGenBuffers);
TOMOTRACT_GL(glGenFramebuffers);
TOMOTRACT_GL(glGenQueries);
TOMOTRACT_GL(glGenTextures);
TOMOTRACT_GL(glGenVertexArrays);
TOMOTRACT_GL(glGetBooleanv);
TOMOTRACT_GL(glGetBufferSubData);
TOMOTRACT_GL(glGetError);
TOMOTRACT_GL(glGetFloatv);
TOMOTRACT_GL(glGetInteger64v);
TOMOTRACT_GL(glGetIntegerv);
TOMOTRACT_GL(glGetProgramInfoLog);
TOMOTRACT_GL(glGetProgramiv);
TOMOTRACT_GL(glGetQueryObjectuiv);
TOMOTRACT_GL(glGetShaderInfoLog);
TOMOTRACT_GL(glGetShaderiv);
TOMOTRACT_GL(glGetString);
TOMOTRACT_GL(glGetStringi);
TOMOTRACT_GL(glGetTexImage);
TOMOTRACT_GL(glGetUniformLocation);
TOMOTRACT_GL(glIsEnabled);
TOMOTRACT_GL(glIsTexture);
TOMOTRACT_GL(glLineWidth);
TOMOTRACT_GL(glLinkProgram);
TOMOTRACT_GL(glMemoryBarrier);
TOMOTRACT_GL(glPixelStorei);
TOMOTRACT_GL(glReadPixels);
TOMOTRACT_GL(glShaderSource);
TOMOTRACT_GL(glTexBuffer);
TOMOTRACT_GL(glTexImage2D);
TOMOTRACT_GL(glTexImage3D);
TOMOTRACT_GL(glTexParameteri);
TOMOTRACT_GL(glTexStorage3D);
TOMOTRACT_GL(glTexSubImage2D);
TOMOTRACT_GL(glTexSubImage3D);
TOMOTRACT_GL(glUniform1f);
TOMOTRACT_GL(glUniform1i);
TOMOTRACT_GL(glUniform1ui);
TOMOTRACT_GL(glUniform2f);
TOMOTRACT_GL(glUniform2fv);
TOMOTRACT_GL(glUniform2i);
TOMOTRACT_GL(glUniform2iv);
TOMOTRACT_GL(glUniform2ui);
TOMOTRACT_GL(glUniform3f);
TOMOTRACT_GL(glUniform3fv);
TOMOTRACT_GL(glUniform4f);
TOMOTRACT_GL(glUniform4fv);
TOMOTRACT_GL(glUniform4iv);
TOMOTRACT_GL(glUniformMatrix2fv);
TOMOTRACT_GL(glUniformMatrix3fv);
TOMOTRACT_GL(glUseProgram);
TOMOTRACT_GL(glViewport);
#undef TOMOTRACT_GL

}
