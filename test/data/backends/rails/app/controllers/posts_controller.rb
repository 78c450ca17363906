class PostsController < ApplicationController
  def index
    @posts = records.order(:id).page(params[:page])
  end

  private

  def records
    Post.all
  end

  def record_params
    params.require(:post).permit(:title, :format, :published_on, :price, :status, settings: {})
  end
end
